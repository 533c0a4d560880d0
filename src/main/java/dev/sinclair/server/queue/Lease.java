package dev.sinclair.server.queue;

/** The right to run one attempt of a job. Only the latest attempt's lease can end the job. */
public record Lease(String job, int attempt) {}

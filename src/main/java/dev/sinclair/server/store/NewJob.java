package dev.sinclair.server.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * A job that has passed its checks.
 *
 * @param memory the estimate, in bytes
 * @param grows whether its radius is {@code auto}, so that it can outgrow the estimate
 * @param point its values of its sweep's keys; none outside a sweep
 */
public record NewJob(String name, Task task, long memory, boolean grows, List<JsonNode> point) {}

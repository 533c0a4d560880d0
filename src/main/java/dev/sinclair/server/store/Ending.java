package dev.sinclair.server.store;

/** How a job ended, with the reason for a failure or the warnings of a result. */
public record Ending(Outcome outcome, String message) {
    private static final int MAX_MESSAGE = 8000;

    public Ending {
        if (message.length() > MAX_MESSAGE) {
            message = message.substring(0, MAX_MESSAGE - 1) + "…";
        }
    }
}

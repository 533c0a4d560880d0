package dev.sinclair.api;

/** The job, or a file or program that it names, cannot be used. */
public final class BadInputException extends SinclairException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message, null);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}

package dev.sinclair.api;

import org.jspecify.annotations.Nullable;

/** A failure whose message is written for the user: it names the place, the cause and the remedy. */
public abstract sealed class SinclairException extends RuntimeException
        permits BadInputException, UnstableCrystalException {
    private static final long serialVersionUID = 1L;

    SinclairException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}

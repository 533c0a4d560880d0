package dev.sinclair.api;

/** The perfect crystal is not a minimum of the potential's energy, so it has no Green function. */
public final class UnstableCrystalException extends SinclairException {
    private static final long serialVersionUID = 1L;

    public UnstableCrystalException(String message) {
        super(message, null);
    }
}

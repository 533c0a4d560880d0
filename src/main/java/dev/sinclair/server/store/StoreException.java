package dev.sinclair.server.store;

import java.sql.SQLException;

/** The database could not be read or written, as when the disk is full. */
public final class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    StoreException(SQLException cause) {
        super(cause.getMessage(), cause);
    }
}

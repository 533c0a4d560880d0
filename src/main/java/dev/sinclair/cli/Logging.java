package dev.sinclair.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The command's log, set up in code so that the jar carries no logging file that would affect an embedding program. */
final class Logging {
    private Logging() {}

    /** Logs nothing unless {@code SINCLAIR_LOG} names a level. The server sets up its own log. */
    static void configure(String command) {
        if (command.equals("serve")) {
            return;
        }
        String level = System.getenv().getOrDefault("SINCLAIR_LOG", "");
        if (level.isEmpty()) {
            // Starting Logback only to silence it would slow every small job.
            System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
            System.setProperty("slf4j.internal.verbosity", "WARN");
        } else {
            StandardError.start(level);
        }
    }

    /** Apart, so that Logback's classes load only when they are used. */
    private static final class StandardError {
        static void start(String level) {
            LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
            context.reset();
            PatternLayoutEncoder encoder = new PatternLayoutEncoder();
            encoder.setContext(context);
            encoder.setPattern("%d{HH:mm:ss.SSS} %-5level %logger{0}: %msg%n");
            encoder.start();
            ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
            appender.setContext(context);
            appender.setTarget("System.err");
            appender.setEncoder(encoder);
            appender.start();
            context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
            context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.toLevel(level, Level.INFO));
        }
    }
}

package dev.pawl.internal.message;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The one logger, {@code dev.pawl}. It is looked up for each message, so a quiet start never loads a logging system. */
public final class Log {
    private final Set<String> reported = ConcurrentHashMap.newKeySet();
    private final int limit;

    /** Creates a log with no limit. Use it where the number of warnings is small, such as one for each setting. */
    public Log() {
        this(Integer.MAX_VALUE);
    }

    private Log(int limit) {
        this.limit = limit;
    }

    /** For one kind of warning that any number of stored rows can cause. It falls silent after the first hundred. */
    public static Log limited() {
        return new Log(100);
    }

    /** Warns unless this instance has given the same warning before. */
    public void warnOnce(String message) {
        if (reported.size() >= limit) {
            return;
        }
        if (reported.add(message)) {
            warn(reported.size() < limit ? message : message + " Further warnings of this kind are not logged.");
        }
    }

    public static void info(String message) {
        logger().log(Level.INFO, message);
    }

    public static void warn(String message) {
        logger().log(Level.WARNING, message);
    }

    public static void error(String message, @Nullable Throwable cause) {
        logger().log(Level.ERROR, message, cause);
    }

    private static Logger logger() {
        return System.getLogger("dev.pawl");
    }
}

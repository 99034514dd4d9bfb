package dev.pawl.cli;

/** Runs several commands in one JVM, which is far quicker than starting one for each. */
public final class Script {
    private Script() {}

    /** Each argument is one command, with a space between its words. */
    public static void main(String[] commands) {
        for (String command : commands) {
            new Main().run(command.split(" ", -1));
        }
    }
}

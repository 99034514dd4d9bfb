package dev.pawl.processor.ask;

import java.util.Optional;

/** Where a person answers. */
public interface Prompt {
    /** For batch mode. */
    Prompt NONE = prompt -> Optional.empty();

    /** Shows some lines, and reads one after the last of them. It is empty at the end of the input. */
    Optional<String> ask(String prompt);
}

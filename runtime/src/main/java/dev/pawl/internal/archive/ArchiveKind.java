package dev.pawl.internal.archive;

/** The two uses of the format. Each has its own first key, so that a cache is never imported as if it were a backup. */
public enum ArchiveKind {
    EXPORT("pawlExport", "an export"),
    CACHE("pawlCache", "a cache file");

    static final int FORMAT = 1;

    final String key;
    final String noun;

    ArchiveKind(String key, String noun) {
        this.key = key;
        this.noun = noun;
    }
}

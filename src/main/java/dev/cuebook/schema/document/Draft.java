package dev.cuebook.schema.document;

import java.util.Optional;

/** The versions of JSON Schema, oldest first. */
public enum Draft {
    V4("4", "http://json-schema.org/draft-04/schema#"),
    V6("6", "http://json-schema.org/draft-06/schema#"),
    V7("7", "http://json-schema.org/draft-07/schema#"),
    V2019("2019-09", "https://json-schema.org/draft/2019-09/schema"),
    V2020("2020-12", "https://json-schema.org/draft/2020-12/schema");

    private final String label;
    private final String address;

    Draft(String label, String address) {
        this.label = label;
        this.address = address;
    }

    /** The draft that a {@code $schema} names, or that a well-known dialect extends. Naming none means the latest. */
    public static Optional<Draft> named(String dialect) {
        String name = bare(dialect);
        for (Draft draft : values()) {
            if (name.equals(bare(draft.address))
                    || name.equals(bare(draft.address).replace("/schema", "/hyper-schema"))) {
                return Optional.of(draft);
            }
        }
        if (name.startsWith("iglucentral.com/schemas/com.snowplowanalytics.self-desc/")) {
            return Optional.of(V4);
        }
        return name.isEmpty()
                        || name.equals("json-schema.org/schema")
                        || name.matches("spec\\.openapis\\.org/oas/3\\.[12]/dialect/.*")
                ? Optional.of(V2020)
                : Optional.empty();
    }

    private static String bare(String address) {
        int scheme = address.indexOf("://");
        return address.substring(scheme < 0 ? 0 : scheme + 3, address.length() - (address.endsWith("#") ? 1 : 0));
    }

    /** Whether an address is that of a draft's own meta-schema, or of a part of one. */
    public static boolean isMetaSchema(String address) {
        return address.contains("//json-schema.org/")
                && address.matches("https?://json-schema\\.org/draft[-/][\\w/-]+#?");
    }

    public String label() {
        return label;
    }

    /** That of its meta-schema. */
    public String address() {
        return address;
    }

    public boolean isBefore(Draft other) {
        return compareTo(other) < 0;
    }

    String idKeyword() {
        return this == V4 ? "id" : "$id";
    }
}

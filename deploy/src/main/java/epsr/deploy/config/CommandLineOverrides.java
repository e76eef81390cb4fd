package epsr.deploy.config;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the command line says in place of the configuration file; null wherever it says nothing. */
public record CommandLineOverrides(
        @Nullable String source,
        @Nullable Double ratePerS,
        @Nullable String broker,
        @Nullable String unit,
        @Nullable Path stateDir,
        @Nullable Integer threads,
        @Nullable Integer batchMs) {}

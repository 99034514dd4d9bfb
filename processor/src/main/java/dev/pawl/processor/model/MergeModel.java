package dev.pawl.processor.model;

import com.palantir.javapoet.ClassName;
import dev.pawl.internal.model.Merge;
import dev.pawl.processor.report.Site;
import dev.pawl.version.Version;
import java.util.List;

/**
 * An upgrade method that makes a setting from others.
 *
 * @param field of the setting that it makes
 * @param at the version at which it runs
 * @param parameters one for each source
 */
public record MergeModel(
        String field,
        Version at,
        ClassName owner,
        String method,
        Site site,
        List<SourceModel> sources,
        List<JavaType> parameters,
        JavaType into) {
    public Merge toMerge() {
        return new Merge(
                at,
                sources.stream()
                        .map(source -> new Merge.Source(
                                source.definition().name(), source.definition().version()))
                        .toList());
    }
}

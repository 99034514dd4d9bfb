package dev.pawl.spring;

import dev.pawl.Registry;
import dev.pawl.internal.host.IndexFile;
import java.io.IOException;
import java.util.Optional;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Finds the live class that an index names. The shade plugin may have moved it, and does not rewrite the index. */
final class IndexedClasses {
    private IndexedClasses() {}

    static Optional<Class<?>> liveClass(Resource index, IndexFile content, ClassLoader loader) throws IOException {
        String name = content.liveClass();
        String group = content.group();
        // A build that is not clean leaves the index of a class that has been deleted.
        if (index.isFile()
                && loader.getResource(ClassUtils.convertClassNameToResourcePath(content.configClass()) + ".class")
                        == null) {
            return Optional.empty();
        }
        Optional<Class<?>> unmoved =
                usable(name, loader).filter(live -> ClassUtils.isPresent(content.configClass(), loader));
        if (unmoved.isPresent()) {
            return unmoved;
        }
        String url = index.getURL().toString();
        String root = url.substring(0, url.lastIndexOf("META-INF/pawl/groups/"));
        String file = name.substring(name.lastIndexOf('.') + 1) + ".class";
        for (Resource found : new PathMatchingResourcePatternResolver(loader).getResources(root + "**/" + file)) {
            String moved = new SimpleMetadataReaderFactory(loader)
                    .getMetadataReader(found)
                    .getClassMetadata()
                    .getClassName();
            Optional<Class<?>> live = usable(moved, loader)
                    .filter(each -> !moved.equals(name)
                            && IndexedGroup.declarationIn(each).name().equals(group));
            if (live.isPresent()) {
                return live;
            }
        }
        LogFactory.getLog(PawlAutoConfiguration.class)
                .warn(
                        "The rules of the group " + group + " are ignored, because " + root + " lacks the class " + name
                                + ", or one that it needs. If the jar is minimized, keep them. If you have deleted the config class, clean the build.");
        return Optional.empty();
    }

    private static Optional<Class<?>> usable(String name, ClassLoader loader) {
        try {
            Class<?> live = ClassUtils.resolveClassName(name, loader);
            return ReflectionUtils.findField(live, "SETTING_GROUP") == null
                            || ReflectionUtils.findMethod(live, "bind", Registry.class) == null
                    ? Optional.empty()
                    : Optional.of(live);
        } catch (IllegalArgumentException | IllegalStateException | LinkageError configClassIsGone) {
            return Optional.empty();
        }
    }
}

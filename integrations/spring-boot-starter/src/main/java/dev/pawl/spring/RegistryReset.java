package dev.pawl.spring;

import dev.pawl.Edit;
import dev.pawl.Registry;
import dev.pawl.RegistryContents;
import dev.pawl.ScheduledChange;
import dev.pawl.error.PawlException;
import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestExecutionListener;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/** Empties the registry of a {@link FreshRegistry} test, and never any other. */
final class RegistryReset implements TestExecutionListener {
    /** A test's own {@code @TestExecutionListeners} hides that of {@link FreshRegistry}, while JUnit's extensions add up. */
    static final class ForJupiter implements BeforeEachCallback, AfterEachCallback {
        @Override
        public void beforeEach(ExtensionContext test) {
            registryOf(SpringExtension.getApplicationContext(test));
        }

        @Override
        public void afterEach(ExtensionContext test) {
            empty(registryOf(SpringExtension.getApplicationContext(test)));
        }
    }

    @Override
    public void beforeTestMethod(TestContext test) {
        registryOf(test.getApplicationContext());
    }

    @Override
    public void afterTestMethod(TestContext test) {
        empty(registryOf(test.getApplicationContext()));
    }

    private static void empty(Registry registry) {
        for (List<ScheduledChange> left = registry.contents().schedule();
                !left.isEmpty();
                left = registry.contents().schedule()) {
            registry.admin().edit().cancelScheduled(left.get(0).id()).commit();
        }
        RegistryContents contents = registry.contents();
        Edit edit = registry.admin().edit();
        contents.settings()
                .forEach(
                        setting -> setting.rules().forEach(rule -> edit.removeRule(setting.name(), rule.conditions())));
        contents.matrix().keySet().forEach(edit::removeClient);
        edit.commit();
    }

    private static Registry registryOf(ApplicationContext application) {
        if (application.getBeanNamesForType(RegistryConfiguration.class).length == 0
                || !application.getBean(PawlProperties.class).inMemory()) {
            throw new PawlException(
                    "@FreshRegistry cannot replace a Registry bean of the application's own, and cannot be used with pawl.in-memory=false. Remove one of the two.");
        }
        return application.getBean(Registry.class);
    }
}

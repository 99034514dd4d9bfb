package dev.pawl.spring;

import dev.pawl.Edit;
import dev.pawl.Registry;
import dev.pawl.RegistryContents;
import dev.pawl.error.PawlException;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestExecutionListener;

/** Empties the registry of a {@link FreshRegistry} test, and never any other. */
final class RegistryReset implements TestExecutionListener {
    @Override
    public void beforeTestMethod(TestContext test) {
        registryOf(test);
    }

    @Override
    public void afterTestMethod(TestContext test) {
        Registry registry = registryOf(test);
        RegistryContents contents = registry.contents();
        Edit edit = registry.admin().edit();
        contents.settings()
                .forEach(
                        setting -> setting.rules().forEach(rule -> edit.removeRule(setting.name(), rule.conditions())));
        contents.matrix().keySet().forEach(edit::removeClient);
        edit.commit();
    }

    private static Registry registryOf(TestContext test) {
        ApplicationContext application = test.getApplicationContext();
        if (application.getBeanNamesForType(RegistryConfiguration.class).length == 0
                || !application.getBean(PawlProperties.class).inMemory()) {
            throw new PawlException(
                    "@FreshRegistry cannot replace a Registry bean of the application's own, and cannot be used with pawl.in-memory=false. Remove one of the two.");
        }
        return application.getBean(Registry.class);
    }
}

package dev.pawl.spring;

import dev.pawl.Registry;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.test.context.TestExecutionListeners;
import org.springframework.test.context.TestPropertySource;

/**
 * Gives a Spring test a registry in memory, in place of the application's database, and takes its rules and its version matrix
 * away after each test method. It also brings the live beans to a slice such as {@code @WebMvcTest}. Inject {@link Registry} to
 * set a rule.
 *
 * @since 1.1
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@ImportAutoConfiguration(PawlAutoConfiguration.class)
@TestPropertySource(properties = "pawl.in-memory=true")
@TestExecutionListeners(
        listeners = RegistryReset.class,
        mergeMode = TestExecutionListeners.MergeMode.MERGE_WITH_DEFAULTS)
@ExtendWith(RegistryReset.ForJupiter.class)
public @interface FreshRegistry {}

package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertWithMessage;

import java.util.List;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class RuntimeDependenciesIT {
    @Test
    void theRuntimeBringsNoDependency() throws Exception {
        for (String pom : List.of("pom.xml", "runtime/pom.xml")) {
            String brought = XPathFactory.newInstance()
                    .newXPath()
                    .evaluate(
                            "(/*|/*/*/*[name()='profile'])/*[name()='dependencies']/*[not(*[name()='scope'][.='test' or .='provided'])]",
                            new InputSource(Checkout.ROOT.resolve(pom).toUri().toString()));
            assertWithMessage(pom).that(brought).isEmpty();
        }
    }
}

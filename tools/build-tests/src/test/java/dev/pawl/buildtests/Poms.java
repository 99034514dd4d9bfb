package dev.pawl.buildtests;

import java.io.IOException;

/** The parts of users' poms, around the README's snippet. */
final class Poms {
    static final String JAVA_17 =
            "<properties><maven.compiler.source>17</maven.compiler.source><maven.compiler.target>17</maven.compiler.target></properties>";
    static final String LOMBOK =
            "<groupId>org.projectlombok</groupId><artifactId>lombok</artifactId><version>1.18.48</version>";

    private Poms() {}

    static String snippet() throws IOException {
        return Checkout.blocks(Checkout.ROOT.resolve("README.md"), "xml").get(0);
    }

    static String withPlugin(String pom, String plugin) {
        return pom.replace("</plugins>", "<plugin>" + plugin + "</plugin></plugins>");
    }

    static String withCompiler(String configuration) throws IOException {
        return JAVA_17
                + withPlugin(
                        snippet(),
                        "<artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version><configuration>"
                                + configuration + "</configuration>");
    }

    static String withDependency(String pom, String dependency) {
        return pom.replace("</dependencies>", "<dependency>" + dependency + "</dependency></dependencies>");
    }
}

package dev.pawl.processor.report;

import static java.util.Objects.requireNonNull;

import dev.pawl.annotation.Setting;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/** Prints findings at their sites. */
public final class Reporter {
    private final ProcessingEnvironment environment;
    private final Map<String, Map<String, Element>> members = new HashMap<>();

    public Reporter(ProcessingEnvironment environment) {
        this.environment = environment;
    }

    public void print(List<Finding> findings) {
        shown(findings).forEach(this::print);
    }

    /** The findings, but of those that concern one setting only the ones with the earliest tag. */
    public static List<Finding> shown(List<Finding> findings) {
        Map<Site, Tag> earliest = new HashMap<>();
        for (Finding finding : findings) {
            if (finding.setting() != null) {
                earliest.merge(finding.setting(), finding.tag(), BinaryOperator.minBy(Comparator.naturalOrder()));
            }
        }
        Set<List<?>> said = new HashSet<>();
        return findings.stream()
                .filter(finding -> finding.setting() == null || earliest.get(finding.setting()) == finding.tag())
                // The settings of a section may all have the same to say of it.
                .filter(finding ->
                        said.add(Arrays.asList(finding.kind(), finding.tag(), finding.site(), finding.message())))
                .toList();
    }

    private void print(Finding finding) {
        // The compiler indents each further line by two spaces itself.
        String text = finding.tag() + " " + finding.message().replace("\n  ", "\n");
        Messager messager = environment.getMessager();
        Site site = finding.site();
        Element element = site == null ? null : membersOf(site.className()).get(site.member());
        if (site == null || element == null) {
            messager.printMessage(finding.kind(), text);
            return;
        }
        // javac 17 has no position for an annotation on a record component.
        boolean inRecordHeader = element.getKind() == ElementKind.FIELD
                && requireNonNull(element.getEnclosingElement()).getKind() == ElementKind.RECORD;
        for (AnnotationMirror annotation :
                inRecordHeader ? List.<AnnotationMirror>of() : element.getAnnotationMirrors()) {
            for (var value : annotation.getElementValues().entrySet()) {
                if (annotation.getAnnotationType().toString().startsWith(Setting.class.getPackageName())
                        && value.getKey().getSimpleName().contentEquals(site.attribute())) {
                    messager.printMessage(finding.kind(), text, element, annotation, value.getValue());
                    return;
                }
            }
        }
        messager.printMessage(finding.kind(), text, element);
    }

    private Map<String, Element> membersOf(String className) {
        return members.computeIfAbsent(className, name -> {
            Map<String, Element> found = new HashMap<>();
            TypeElement type = environment.getElementUtils().getTypeElement(name);
            if (type != null) {
                found.put("", type);
                type.getEnclosedElements().stream()
                        .filter(member -> member.getKind().isField() || member.getKind() == ElementKind.METHOD)
                        .forEach(member -> found.put(member.toString(), member));
            }
            return found;
        });
    }
}

<?xml version="1.0" encoding="UTF-8"?>
<!-- Not an annotation: Maven 3.8 passes over a Java 17 class when it scans for components. -->
<component-set>
  <components>
    <component>
      <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
      <role-hint>pawl</role-hint>
      <implementation>dev.pawl.maven.BuildSetUp</implementation>
    </component>
  </components>
</component-set>

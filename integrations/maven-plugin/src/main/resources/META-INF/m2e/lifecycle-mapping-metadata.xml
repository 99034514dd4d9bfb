<?xml version="1.0" encoding="UTF-8"?>
<!-- Eclipse compiles by itself, so it has no use for these goals. Without this file, it marks each as an error. -->
<lifecycleMappingMetadata>
  <pluginExecutions>
    <pluginExecution>
      <pluginExecutionFilter>
        <goals>
          <goal>check</goal>
          <goal>confirm</goal>
          <goal>fix</goal>
          <goal>prepare</goal>
          <goal>prepare-tests</goal>
          <goal>record</goal>
        </goals>
      </pluginExecutionFilter>
      <action>
        <ignore/>
      </action>
    </pluginExecution>
  </pluginExecutions>
</lifecycleMappingMetadata>

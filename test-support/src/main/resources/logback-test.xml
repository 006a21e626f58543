<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <!-- LTKJava logs each optional parameter that a message leaves out. -->
  <logger name="org.llrp" level="OFF"/>
  <logger name="LLRPMessageFactory" level="OFF"/>
  <logger name="org.apache.kafka" level="OFF"/>
  <root level="ERROR">
    <appender-ref ref="console"/>
  </root>
</configuration>

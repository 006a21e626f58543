<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%date{"yyyy-MM-dd'T'HH:mm:ssXXX", UTC} %level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <!-- The option for verbose output sets this property. -->
  <logger name="org.apache.kafka" level="${nifuda.kafka.log:-OFF}"/>
  <root level="INFO">
    <appender-ref ref="console"/>
  </root>
</configuration>

package org.episym.exchange.internal.sbml;

/** Prepares JSBML, whose own logging setup would write a file into the working folder. */
final class Jsbml {
  private Jsbml() {}

  /** Must come before any JSBML class is used. A program's own choice of logger is kept. */
  static void silence() {
    System.getProperties()
        .putIfAbsent(
            "log4j2.loggerContextFactory",
            "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
    System.getProperties().putIfAbsent("org.apache.logging.log4j.simplelog.level", "OFF");
  }
}

package io.tripeel.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Debian's PostgreSQL on loopback, with the database and the user {@code tripeel}. */
final class Postgres implements AutoCloseable {
  final String address = FlinkCluster.HOST + ":" + FlinkCluster.freePort();

  private final Path programs;
  private final Path folder;

  /** Starts a server in an empty folder that the user {@code postgres} can reach. */
  Postgres(Path folder) throws IOException, SQLException {
    File[] versions =
        new File("/usr/lib/postgresql").listFiles(v -> new File(v, "bin/initdb").exists());
    Programs.require(versions != null && versions.length > 0, "PostgreSQL is not installed");
    programs = versions[0].toPath().resolve("bin");
    this.folder =
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    run("initdb", "--no-sync", "--auth=trust", "--encoding=UTF8", "--username=tripeel");
    String options = "-F -c wal_level=logical -k '' -h " + address.replace(":", " -p ");
    run("pg_ctl", "--log=server.log", "--options=" + options, "start");
    try (Connection connection = DriverManager.getConnection(url("postgres"), "tripeel", "");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE DATABASE tripeel");
    }
  }

  private String url(String database) {
    return "jdbc:postgresql://" + address + "/" + database;
  }

  Connection connect(String user) throws SQLException {
    return DriverManager.getConnection(url("tripeel"), user, "");
  }

  private void run(String program, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    // The server refuses to run as root.
    if (System.getProperty("user.name").equals("root")) {
      command.addAll(List.of("/usr/sbin/runuser", "-u", "postgres", "--"));
    }
    command.addAll(List.of(programs.resolve(program).toString(), "--pgdata=data"));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as(said).isZero();
  }

  @Override
  public void close() throws IOException {
    run("pg_ctl", "--mode=immediate", "stop");
  }
}

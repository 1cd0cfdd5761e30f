package org.hashdl.lsp;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.hashdl.api.DeepStack;
import org.hashdl.index.Workspace;

/** Puts the server together and connects it to standard input and output. */
public final class ServerProcess {
  private ServerProcess() {}

  public static String version() {
    return Objects.requireNonNullElse(
        ServerProcess.class.getPackage().getImplementationVersion(), "dev");
  }

  /** Serves until the client says or is found to be gone, and returns the exit status. */
  public static int serve() {
    // Standard output belongs to the protocol; whatever else is printed goes to the log.
    System.setOut(System.err);
    return serve(System.in, new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
  }

  public static int serve(InputStream in, OutputStream out) {
    Client client = new Client();
    Workers workers = new Workers();
    Publisher publisher = new Publisher(client);
    Workspace workspace = publisher.workspace();
    EditorSettings settings = new EditorSettings(client, workspace, workers);
    Lifecycle lifecycle = new Lifecycle(client, workers, settings, publisher);
    Launcher<LanguageClient> launcher =
        new Launcher.Builder<LanguageClient>()
            .setLocalServices(
                List.of(
                    lifecycle,
                    settings,
                    new DocumentSync(workspace, publisher),
                    new Assistance(client, workspace, workers),
                    new Proposals(client, workspace, workers),
                    new Formatting(client, workspace, workers),
                    new Actions(client, workspace, workers),
                    new Travel(client, workspace, workers, publisher.index()),
                    new Layout(client, workspace, workers),
                    new Commands(client, workspace, workers)))
            .setRemoteInterface(LanguageClient.class)
            .setClassLoader(LanguageClient.class.getClassLoader())
            .setInput(in)
            .setOutput(out)
            .setExceptionHandler(Workers::errorOf)
            .create();
    client.connect(launcher.getRemoteProxy());
    Future<Void> listening = launcher.startListening();
    new DeepStack(() -> awaitEndOfInput(listening, lifecycle)).start();
    return lifecycle.exitStatus().join();
  }

  private static void awaitEndOfInput(Future<Void> listening, Lifecycle lifecycle) {
    try {
      listening.get();
    } catch (InterruptedException | ExecutionException failure) {
      System.err.println("hashdl: cannot read from the client: " + failure.getMessage());
    } finally {
      lifecycle.exit();
    }
  }
}

package org.hashdl.lsp;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.hashdl.api.DeepStack;
import org.hashdl.index.Workspace;
import org.hashdl.index.WorkspaceIndex;
import org.hashdl.lsp.commands.ExecuteCommandHandler;
import org.hashdl.lsp.handlers.Handlers;
import org.hashdl.lsp.session.Client;
import org.hashdl.lsp.session.DiagnosticsPublisher;
import org.hashdl.lsp.session.RequestExecutor;
import org.hashdl.lsp.session.ServerSession;

/** Puts the server together and connects it to standard input and output. */
public final class HashdlServer {
  private HashdlServer() {}

  public static String version() {
    return Objects.requireNonNullElse(
        HashdlServer.class.getPackage().getImplementationVersion(), "dev");
  }

  /** Serves until the client says or is found to be gone, and returns the exit status. */
  public static int serve() {
    // Standard output belongs to the protocol; whatever else is printed goes to the log.
    System.setOut(System.err);
    return serve(System.in, new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
  }

  public static int serve(InputStream in, OutputStream out) {
    Client client = new Client();

    DiagnosticsPublisher publisher = new DiagnosticsPublisher(client);
    Workspace workspace = publisher.workspace();
    ServerSession session =
        new ServerSession(client, new RequestExecutor(), workspace, new WorkspaceIndex(workspace));
    ConfigurationHandler settings = new ConfigurationHandler(session);
    LifecycleHandler lifecycle = new LifecycleHandler(session, settings, publisher);
    DocumentSyncHandler sync = new DocumentSyncHandler(workspace, session.index(), publisher);
    List<Object> handlers = new ArrayList<>(Handlers.all(session));
    handlers.addAll(List.of(lifecycle, settings, sync, new ExecuteCommandHandler(session)));
    Launcher<LanguageClient> launcher =
        new Launcher.Builder<LanguageClient>()
            .setLocalServices(handlers)
            .setRemoteInterface(LanguageClient.class)
            .setClassLoader(LanguageClient.class.getClassLoader())
            .setInput(in)
            .setOutput(out)
            .setExceptionHandler(RequestExecutor::errorOf)
            .create();
    client.connect(launcher.getRemoteProxy());
    Future<Void> listening = launcher.startListening();
    new DeepStack(() -> awaitEndOfInput(listening, lifecycle)).start();
    return lifecycle.exitStatus().join();
  }

  private static void awaitEndOfInput(Future<Void> listening, LifecycleHandler lifecycle) {
    try {
      listening.get();
    } catch (InterruptedException | ExecutionException failure) {
      System.err.println("hashdl: cannot read from the client: " + failure.getMessage());
    } finally {
      lifecycle.exit();
    }
  }
}

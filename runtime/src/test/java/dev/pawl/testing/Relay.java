package dev.pawl.testing;

import dev.pawl.internal.thread.Daemons;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A TCP relay on loopback in front of a test's own database, which can stall and cut its connections. */
public final class Relay implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final Set<Socket> stalled = ConcurrentHashMap.newKeySet();
    private final int target;
    private volatile boolean stallingNew;

    public Relay(int target) throws IOException {
        this.target = target;
        Daemons.start("test-relay", this::accept);
    }

    public String reroute(String url) {
        return url.replace("localhost:" + target, "127.0.0.1:" + server.getLocalPort());
    }

    /** The open connections swallow every byte from now on; new ones too, if asked. */
    public void stall(boolean newOnesToo) {
        stallingNew = newOnesToo;
        stalled.addAll(sockets);
    }

    private void accept() {
        try {
            while (true) {
                Socket client = server.accept();
                Socket database = new Socket(InetAddress.getLoopbackAddress(), target);
                sockets.addAll(List.of(client, database));
                if (stallingNew) {
                    stalled.add(client);
                }
                Daemons.start("test-relay", () -> copy(client, database));
                Daemons.start("test-relay", () -> copy(database, client));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void copy(Socket from, Socket to) {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[8192];
            for (int read = from.getInputStream().read(buffer);
                    read >= 0;
                    read = from.getInputStream().read(buffer)) {
                if (!stalled.contains(from)) {
                    to.getOutputStream().write(buffer, 0, read);
                }
            }
        } catch (IOException closed) {
            // One side has hung up, and so does the other.
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }
}

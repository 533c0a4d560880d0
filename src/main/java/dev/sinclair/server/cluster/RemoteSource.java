package dev.sinclair.server.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.Receptionist;
import akka.cluster.typed.Cluster;
import dev.sinclair.Sinclair;
import dev.sinclair.server.queue.WorkSource;
import dev.sinclair.server.settings.Settings;
import dev.sinclair.server.store.DataFolder;
import dev.sinclair.server.store.Ending;
import dev.sinclair.server.store.InputFile;
import dev.sinclair.server.support.Folders;
import dev.sinclair.server.support.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;

/** The store, as a worker on another machine sees it. */
public final class RemoteSource implements WorkSource, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Settings.Cluster settings;
    private final DataFolder folder;
    private final AtomicReference<ActorRef<Protocol.Call>> store = new AtomicReference<>();
    private final Membership<Receptionist.Listing> membership;

    public RemoteSource(Settings.Cluster settings, DataFolder folder) {
        this.settings = settings;
        this.folder = folder;
        membership = new Membership<>(settings, watchForStore(store), Props.empty());
    }

    private static Behavior<Receptionist.Listing> watchForStore(AtomicReference<ActorRef<Protocol.Call>> store) {
        return Behaviors.setup(context -> {
            context.getSystem().receptionist().tell(Receptionist.subscribe(Protocol.STORE, context.getSelf()));
            return Behaviors.receive(Receptionist.Listing.class)
                    .onAnyMessage(listing -> {
                        store.set(listing.getServiceInstances(Protocol.STORE).stream()
                                .findFirst()
                                .orElse(null));
                        return Behaviors.same();
                    })
                    .onSignal(PostStop.class, stop -> {
                        store.set(null);
                        return Behaviors.same();
                    })
                    .build();
        });
    }

    /** Whether this node is in the cluster, and the store's node is reachable. */
    public boolean connected() {
        return store.get() != null;
    }

    @Override
    public Orders exchange(Report report) throws IOException {
        return call(new Protocol.Exchange(report), Protocol.Ordered.class).orders();
    }

    @Override
    public Path input(InputFile file) throws IOException {
        Path copy = folder.input(file);
        Path version = Files.createDirectories(folder.inputs().resolve(file.sha256()));
        Folders.touch(version);
        if (Files.isRegularFile(copy)) {
            return copy;
        }
        Path part = folder.incoming().resolve(UUID.randomUUID().toString());
        try {
            try (OutputStream out = Files.newOutputStream(part)) {
                byte[] chunk;
                long offset = 0;
                do {
                    chunk = call(new Protocol.Read(file, offset), Protocol.Chunk.class)
                            .bytes();
                    out.write(chunk);
                    offset += chunk.length;
                } while (chunk.length == Protocol.CHUNK);
            }
            if (!Sha256.of(part).equals(file.sha256())) {
                throw new IOException(file.name() + " arrived damaged.");
            }
            Folders.force(part);
            return Files.move(part, copy, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    @Override
    public void finish(Held held, Ending ending, Path outputs) throws IOException {
        for (Path file : Folders.list(outputs)) {
            try (InputStream in = Files.newInputStream(file)) {
                for (long offset = 0; offset < Files.size(file); offset += Protocol.CHUNK) {
                    call(
                            new Protocol.Write(
                                    held.lease(), file.getFileName().toString(), offset, in.readNBytes(Protocol.CHUNK)),
                            Protocol.Done.class);
                }
            }
        }
        call(new Protocol.Finish(held, ending), Protocol.Done.class);
    }

    private <R extends Protocol.Reply> R call(Protocol.Request request, Class<R> expected) throws IOException {
        String silent = "No answer from the server at " + settings.join().orElseThrow()
                + ". It must be running with exactly that as its cluster.listen, and with matching TLS settings.";
        ActorRef<Protocol.Call> target = Optional.ofNullable(store.get()).orElseThrow(() -> new IOException(silent));
        ActorSystem<?> system = membership.system();
        String name = ClusterConfig.name(Cluster.get(system).selfMember().uniqueAddress());
        try {
            Protocol.Reply reply = AskPattern.<Protocol.Call, Protocol.Reply>ask(
                            target,
                            replyTo -> new Protocol.Call(name, Sinclair.version(), request, replyTo),
                            PATIENCE,
                            system.scheduler())
                    .toCompletableFuture()
                    .get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            if (reply instanceof Protocol.Refused refused) {
                throw new IOException(refused.reason());
            }
            return expected.cast(reply);
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException(silent, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("Interrupted", e);
        }
    }

    @Override
    public void close() {
        membership.close();
    }
}

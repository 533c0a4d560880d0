package dev.sinclair.server.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.receptionist.ServiceKey;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.sinclair.server.queue.Lease;
import dev.sinclair.server.queue.WorkSource;
import dev.sinclair.server.store.Ending;
import dev.sinclair.server.store.InputFile;

/** The messages between a worker and the store's node: {@link WorkSource} as calls and replies. */
final class Protocol {
    /** The bytes of a file that one message carries. */
    static final int CHUNK = 256 << 10;

    static final ServiceKey<Call> STORE = ServiceKey.create(Call.class, "sinclair-store");

    private Protocol() {}

    /** Whatever crosses the network. */
    sealed interface Message {}

    /** A request from a worker, which names itself by its unique address and gives its release. */
    record Call(String worker, String version, Request request, ActorRef<Reply> replyTo)
            implements Message, StoreActor.Command {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
    sealed interface Request {}

    record Exchange(WorkSource.Report report) implements Request {}

    record Read(InputFile file, long offset) implements Request {}

    record Write(Lease lease, String name, long offset, byte[] bytes) implements Request {}

    record Finish(WorkSource.Held held, Ending ending) implements Request {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
    sealed interface Reply extends Message {}

    record Ordered(WorkSource.Orders orders) implements Reply {}

    /** Shorter than {@link #CHUNK} at the end of the file. */
    record Chunk(byte[] bytes) implements Reply {}

    record Done() implements Reply {}

    record Refused(String reason) implements Reply {}
}

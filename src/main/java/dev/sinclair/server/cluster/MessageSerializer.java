package dev.sinclair.server.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.Adapter;
import akka.serialization.SerializerWithStringManifest;
import dev.sinclair.server.support.Json;
import java.io.NotSerializableException;

/** Writes the cluster's messages as JSON. The manifest carries the format's version, and never a class name. */
public final class MessageSerializer extends SerializerWithStringManifest {
    private static final String CALL = "call/1";
    private static final String REPLY = "reply/1";

    private final ExtendedActorSystem system;

    private record WireCall(String worker, String version, Protocol.Request request, String replyTo) {}

    public MessageSerializer(ExtendedActorSystem system) {
        this.system = system;
    }

    @Override
    public int identifier() {
        return 86420;
    }

    @Override
    public String manifest(Object message) {
        return message instanceof Protocol.Call ? CALL : REPLY;
    }

    @Override
    public byte[] toBinary(Object message) {
        Object wire = message instanceof Protocol.Call call
                ? new WireCall(
                        call.worker(),
                        call.version(),
                        call.request(),
                        resolver().toSerializationFormat(call.replyTo()))
                : message;
        return Json.write(wire).getBytes(UTF_8);
    }

    @Override
    public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        String json = new String(bytes, UTF_8);
        return switch (manifest) {
            case CALL -> {
                WireCall call = Json.read(json, WireCall.class);
                yield new Protocol.Call(
                        call.worker(),
                        call.version(),
                        call.request(),
                        resolver().resolveActorRef(call.replyTo()));
            }
            case REPLY -> Json.read(json, Protocol.Reply.class);
            default ->
                throw new NotSerializableException("Unknown format " + manifest + ". Run one release on every node.");
        };
    }

    private ActorRefResolver resolver() {
        return ActorRefResolver.get(Adapter.toTyped(system));
    }
}

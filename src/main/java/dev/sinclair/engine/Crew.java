package dev.sinclair.engine;

import akka.actor.typed.ActorRef;

/** The actors of one job. An array in a message changes owner: its sender does not change it afterwards. */
record Crew(
        ActorRef<Coordinator.Command> coordinator,
        ActorRef<AtomisticActor.Command> atomistic,
        ActorRef<HarmonicActor.Command> harmonic,
        ActorRef<RelaxationActor.Command> relaxation) {}

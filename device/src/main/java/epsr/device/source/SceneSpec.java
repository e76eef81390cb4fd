package epsr.device.source;

/** The source {@code sim:SCENE}: a built-in scene or a scene file, which the simulator module plays. */
public record SceneSpec(String nameOrPath) implements SourceSpec {
    @Override
    public String toString() {
        return "sim:" + nameOrPath;
    }
}

package epsr.device.link;

import java.io.IOException;

/** Gives some bytes in pieces, and then breaks. */
public final class ScriptedLink implements DeviceLink {
    private final byte[] bytes;
    private final int piece;
    private int at;

    public ScriptedLink(byte[] bytes, int piece) {
        this.bytes = bytes.clone();
        this.piece = piece;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (at == bytes.length) {
            throw new IOException("the script has ended");
        }
        int count = Math.min(Math.min(length, piece), bytes.length - at);
        System.arraycopy(bytes, at, into, offset, count);
        at += count;
        return count;
    }

    @Override
    public void write(byte[] ignored) {}

    @Override
    public void close() {}
}

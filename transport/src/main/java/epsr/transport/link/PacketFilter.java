package epsr.transport.link;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Passes on MQTT packets, made safe for Paho. Paho allocates whatever size a header claims, up to 256 MB, and its
 * reader dies on a topic with an emoji. One such retained message would break every later connection.
 */
final class PacketFilter extends InputStream {
    private static final int PUBLISH = 3;

    private final DataInputStream in;
    private final int maxBytes;
    private ByteArrayInputStream packet = new ByteArrayInputStream(new byte[0]);

    PacketFilter(InputStream in, int maxBytes) {
        this.in = new DataInputStream(new BufferedInputStream(in));
        this.maxBytes = maxBytes;
    }

    @Override
    public int read() throws IOException {
        return current().read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return length == 0 ? 0 : current().read(into, offset, length);
    }

    /** A packet is its type, its length in groups of seven bits with the lowest first, and its body. */
    private ByteArrayInputStream current() throws IOException {
        if (packet.available() > 0) {
            return packet;
        }
        int type = in.readUnsignedByte();
        int length = readLength();
        byte[] body = new byte[Math.min(length, maxBytes)];
        in.readFully(body);
        in.skipNBytes(length - body.length);
        if (type >> 4 == PUBLISH) {
            cleanTopic(body);
        }
        var out = new ByteArrayOutputStream(body.length + 5);
        out.write(type);
        int rest = body.length;
        for (; rest > 0x7F; rest >>= 7) {
            out.write(rest | 0x80);
        }
        out.write(rest);
        out.writeBytes(body);
        packet = new ByteArrayInputStream(out.toByteArray());
        return packet;
    }

    private int readLength() throws IOException {
        int length = 0;
        for (int shift = 0; shift < 28; shift += 7) {
            int next = in.readUnsignedByte();
            length |= (next & 0x7F) << shift;
            if (next < 0x80) {
                return length;
            }
        }
        throw new IOException("this is not MQTT");
    }

    /** Turns each byte of a character from U+F000 up, or of a control character, into a question mark. */
    private static void cleanTopic(byte[] body) {
        int end = body.length < 2 ? 0 : Math.min(body.length, 2 + ((body[0] & 0xFF) << 8 | (body[1] & 0xFF)));
        boolean bad = false;
        for (int i = 2; i < end; i++) {
            int value = body[i] & 0xFF;
            boolean continuesCharacter = value >> 6 == 2;
            if (!continuesCharacter) {
                bad = value < 0x20 || value == 0x7F || value >= 0xEF;
            }
            if (bad) {
                body[i] = '?';
            }
        }
    }
}

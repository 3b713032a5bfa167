package girderwatch.records.format.sheet;

import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Streams one part of a workbook, tag by tag. It resolves no entity, and refuses a tag or text past the limit for a line. */
final class WorkbookXml implements Closeable {
    private static final int DEEPEST = 64;

    private final RecordInput part;
    private final Reader source;
    private final XMLStreamReader reader;
    private final StringBuilder text = new StringBuilder();
    private int sinceLastTag;

    WorkbookXml(RecordInput part) throws IOException {
        this.part = part;
        this.source = new FilterReader(new InputStreamReader(part.openText(), StandardCharsets.UTF_8)) {
            @Override
            public int read(char[] into, int offset, int length) throws IOException {
                int read = in.read(into, offset, length);
                sinceLastTag += Math.max(0, read);
                if (sinceLastTag > RecordLimits.MAX_LINE_BYTES) {
                    throw part.error(
                            "a tag or its text is longer than the limit of " + RecordLimits.MAX_LINE_BYTES + " bytes");
                }
                return read;
            }
        };
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", DEEPEST);
        try {
            this.reader = factory.createXMLStreamReader(source);
        } catch (XMLStreamException e) {
            source.close();
            throw damaged(e);
        }
    }

    /** Moves to the next opening or closing tag, or gives false at the end. */
    boolean next() throws IOException {
        text.setLength(0);
        sinceLastTag = 0;
        try {
            while (reader.hasNext()) {
                int event = reader.next();
                if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                    return true;
                } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                    text.append(reader.getText());
                }
            }
            return false;
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    boolean opens(String name) {
        return reader.isStartElement() && reader.getLocalName().equals(name);
    }

    boolean closes(String name) {
        return reader.isEndElement() && reader.getLocalName().equals(name);
    }

    /** An attribute of the opening tag, in any namespace; empty if it is absent. */
    String attribute(String name) {
        String value = reader.getAttributeValue(null, name);
        return value == null ? "" : value;
    }

    /** Reads to the closing tag with this name, and gives the text of the value or string there, without its phonetics. */
    String contentUpTo(String name) throws IOException {
        StringBuilder content = new StringBuilder();
        boolean phonetic = false;
        while (next() && !closes(name)) {
            phonetic = opens("rPh") || (phonetic && !closes("rPh"));
            if (!phonetic && (closes("t") || closes("v"))) {
                content.append(text);
            }
            if (content.length() > RecordLimits.MAX_LINE_BYTES) {
                throw part.error("a cell is longer than the limit of " + RecordLimits.MAX_LINE_BYTES + " bytes");
            }
        }
        return content.toString();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private static IOException damaged(XMLStreamException e) {
        return e.getNestedException() instanceof IOException cause
                ? cause
                : new IOException("the workbook is damaged: a part is not well-formed XML", e);
    }
}

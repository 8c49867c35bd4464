package dev.plait.contract.internal.report;

import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** The results in the XML that CI servers read: a suite for each subject. What was not checked is a failure. */
public final class JUnitReport {

    private JUnitReport() {}

    public static String of(List<Result> results) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            startSuite(xml, "testsuites", "plait check", results);
            for (Map.Entry<String, List<Result>> subject :
                    Result.bySubject(results).entrySet()) {
                startSuite(xml, "testsuite", subject.getKey(), subject.getValue());
                for (Result result : subject.getValue()) {
                    writeCase(xml, result);
                }
                xml.writeEndElement();
            }
            xml.writeEndDocument();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return text + "\n";
    }

    private static void startSuite(XMLStreamWriter xml, String element, String name, List<Result> results)
            throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        xml.writeAttribute("name", name);
        xml.writeAttribute("tests", String.valueOf(results.size()));
        xml.writeAttribute("failures", count(results, Verdict::breaksContract));
        xml.writeAttribute("errors", "0");
        xml.writeAttribute("skipped", count(results, Verdict.SKIPPED::equals));
    }

    private static void writeCase(XMLStreamWriter xml, Result result) throws XMLStreamException {
        xml.writeCharacters("\n  ");
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", result.subject());
        xml.writeAttribute("name", result.check());
        if (result.verdict() != Verdict.PASSED) {
            String detail = result.outcome().printableDetail();
            xml.writeStartElement(result.verdict().breaksContract() ? "failure" : "skipped");
            xml.writeAttribute("message", detail.lines().findFirst().orElse(""));
            xml.writeCharacters(detail);
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private static String count(List<Result> results, Predicate<Verdict> counted) {
        return String.valueOf(
                results.stream().map(Result::verdict).filter(counted).count());
    }
}

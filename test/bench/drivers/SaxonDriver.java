import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.s9api.*;

/** Saxon-HE's side of the benchmark. The requests and the method of timing are those of serve.js. */
public class SaxonDriver {
  static final int FEWEST_SAMPLES = 3;
  static final int WARM_UP_RUNS = 50;

  interface Prepared {
    String execute(XdmNode tree, boolean unindented) throws SaxonApiException;
  }

  static Processor processor;
  static Map<String, String> request;
  /** The latest value of a timed action, kept so that the JIT cannot drop the work. */
  static volatile Object latest;

  public static void main(String[] arguments) throws Exception {
    BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      request = new HashMap<>();
      for (String field : line.split("&")) {
        String[] parts = field.split("=", 2);
        request.put(parts[0], URLDecoder.decode(parts[1], UTF_8));
      }
      try {
        System.out.println("answer " + answer());
      } catch (Exception | StackOverflowError error) {
        System.out.println("answer error=" + URLEncoder.encode(error.toString(), UTF_8));
      }
    }
  }

  static String answer() throws Exception {
    double start = now();
    if (processor == null) processor = new Processor(false);
    switch (request.get("task")) {
      case "run": {
        XdmNode tree = parse();
        double compile = warmMedian(SaxonDriver::prepare, number("compileShare"));
        Prepared prepared = (Prepared) latest;
        double run = warmMedian(() -> prepared.execute(tree, false), 1);
        write((String) latest, prepared.execute(tree, true));
        return "compile=" + compile + "&run=" + run;
      }
      case "firstPrepare":
        prepare();
        return "compile=" + (now() - start);
      case "parse":
        return "parse=" + warmMedian(SaxonDriver::parse, 1);
      case "once": {
        Prepared prepared = prepare();
        double time = timeOnce(() -> prepared.execute(parse(), false));
        write((String) latest, (String) latest);
        return "time+per+MB=" + 1e6 * time / new File(request.get("input")).length();
      }
      default:
        throw new IllegalArgumentException("no task " + request.get("task"));
    }
  }

  static XdmNode parse() throws SaxonApiException {
    return processor.newDocumentBuilder().build(new File(request.get("input")));
  }

  static Prepared prepare() throws Exception {
    File program = new File(request.get("program"));
    if (request.get("language").equals("xpath")) {
      XPathExecutable path = processor.newXPathCompiler().compile(Files.readString(program.toPath()));
      return (tree, unindented) -> {
        XPathSelector selector = path.load();
        selector.setContextItem(tree);
        return selector.evaluateSingle().getStringValue();
      };
    }
    if (request.get("language").equals("xquery")) {
      XQueryExecutable query = processor.newXQueryCompiler().compile(program);
      return (tree, unindented) -> {
        StringWriter text = new StringWriter();
        XQueryEvaluator evaluator = query.load();
        evaluator.setContextItem(tree);
        evaluator.run(serializer(text, true));
        return text.toString();
      };
    }
    XsltExecutable stylesheet = processor.newXsltCompiler().compile(new StreamSource(program));
    return (tree, unindented) -> {
      StringWriter text = new StringWriter();
      XsltTransformer transformer = stylesheet.load();
      transformer.setMessageListener((MessageListener) (content, terminates, locator) -> {});
      transformer.setInitialContextNode(tree);
      transformer.setDestination(serializer(text, unindented));
      transformer.transform();
      return text.toString();
    };
  }

  static Serializer serializer(StringWriter text, boolean unindented) {
    Serializer serializer = processor.newSerializer(text);
    if (unindented) serializer.setOutputProperty(Serializer.Property.INDENT, "no");
    return serializer;
  }

  static void write(String output, String unindented) throws Exception {
    Files.writeString(Path.of(request.get("output")), output);
    Files.writeString(Path.of(request.get("unindented")), unindented);
  }

  static double number(String field) {
    return Double.parseDouble(request.get(field));
  }

  static double now() {
    return System.nanoTime() / 1e6;
  }

  static double timeOnce(Callable<Object> action) throws Exception {
    double start = now();
    latest = action.call();
    return now() - start;
  }

  static double warmMedian(Callable<Object> action, double share) throws Exception {
    double warmUp = number("warmUp") * share;
    double longest = number("longestWarmUp") * share;
    double measure = number("measure") * share;
    double start = now();
    double first = timeOnce(action);
    if (first > longest) return first;
    for (int runs = 1; now() - start < (runs < WARM_UP_RUNS ? longest : warmUp); runs++) timeOnce(action);
    List<Double> samples = new ArrayList<>();
    start = now();
    while (samples.size() < FEWEST_SAMPLES || now() - start < measure) samples.add(timeOnce(action));
    Collections.sort(samples);
    return samples.get(samples.size() / 2);
  }
}

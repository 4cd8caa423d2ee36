using System.Xml.Linq;
using Bodkin.Bench.Suites;
using static Bodkin.Bench.Peers.PeerEntries;

namespace Bodkin.Bench.Publishing;

/// <summary>Speed against the number of words, both on logarithmic scales, from the published tables.</summary>
internal sealed class SetSizeChart
{
    private const int Width = 760, Height = 400, Left = 52, Right = 606, Top = 44, Bottom = 350, LabelHeight = 17;

    // A picture cannot count on knowing the page's theme, so these are middle tones that stand out on white and on near black.
    private const string Grey = "#737d88", Blue = "#2f7de1", Orange = "#cf6a12", Green = "#2a9150";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly int MostWords = ManyPatternsSuite.BySetSize.Max(size => size.Words);

    private readonly Curve[] curves;
    private readonly double lowestPower;
    private readonly double highestPower;

    private SetSizeChart(Curve[] curves)
    {
        this.curves = curves;
        double[] powers = [.. curves.SelectMany(curve => curve.Points).Select(point => Math.Log10(point.Speed))];
        (lowestPower, highestPower) = (Math.Floor(powers.Min()), Math.Floor(powers.Max()) + 1);
    }

    /// <summary>Null while none of the chart's races is published.</summary>
    public static string? Draw(Dictionary<string, Table> tables)
    {
        Edition[] editions = Edition.Of(ManyPatternsSuite.Suite);
        (int, double)[] Points(Edition edition, string column) =>
        [
            .. from size in ManyPatternsSuite.BySetSize
               let speed = tables.GetValueOrDefault(edition.Heading)?.Figure(size.Race, column)
               where speed > 0
               select (size.Words, speed.Value),
        ];

        Curve[] curves =
        [
            new(BareReadName, Grey, "2 4", Points(editions[0], BareReadName)),
            new(AhoCorasickName, Green, "none", Points(editions[0], AhoCorasickName)),
            new(HyperscanName, Orange, "none", Points(editions[0], HyperscanName)),
            .. from edition in editions
               let dashes = edition.IsNarrowed ? "7 5" : "none"
               select new Curve($"Bodkin, {edition.VectorBits} bits", Blue, dashes, Points(edition, Contender.Bodkin)),
        ];
        curves = Array.FindAll(curves, curve => curve.Points.Length > 0);
        return curves.Length == 0 ? null : $"{new SetSizeChart(curves).Picture()}\n".ReplaceLineEndings("\n");
    }

    private XElement Picture() => Element(
        "svg",
        [
            ("viewBox", $"0 0 {Width} {Height}"), ("width", Width), ("height", Height), ("role", "img"),
            ("font-family", "system-ui, Helvetica, Arial, sans-serif"), ("font-size", 14), ("fill", Grey),
        ],
        Element("title", [], "Speed of search against the number of words searched for"),
        Text(8, 16, "start", "GB/s in 40 MB of English, one thread; higher is better"),
        Text((Left + Right) / 2, Height - 12, "middle", "words searched for at once"),
        Grid(),
        curves.Select(Line),
        Labels());

    private IEnumerable<XElement> Grid()
    {
        static XElement Rule(string path) => Element("path", [("d", path), ("stroke", Grey), ("stroke-opacity", 0.25)]);

        for (double power = lowestPower; power <= highestPower; power++)
        {
            double speed = Math.Pow(10, power);
            yield return Rule($"M{Left} {Y(speed)}H{Right}");
            yield return Text(Left - 10, Y(speed), "end", $"{speed:#,0.######}");
        }

        for (int words = 1; words <= MostWords; words *= 10)
        {
            yield return Rule($"M{X(words)} {Top}V{Bottom}");
            yield return Text(X(words), Bottom + 16, "middle", $"{words:N0}");
        }
    }

    private XElement Line(Curve curve) => Element(
        "g",
        [("fill", curve.Colour)],
        Stroke(curve, "M" + string.Join(' ', curve.Points.Select(point => $"{X(point.Words)},{Y(point.Speed)}"))),
        curve.Points.Select(point => Element("circle", [("cx", X(point.Words)), ("cy", Y(point.Speed)), ("r", 3)])));

    // Each stands beside the end of its line, and moves down if it would touch the one above.
    private IEnumerable<XElement> Labels()
    {
        double y = 0;
        foreach (Curve curve in curves.OrderByDescending(curve => curve.Points[^1].Speed))
        {
            y = Math.Round(Math.Max(y + LabelHeight, Y(curve.Points[^1].Speed)), 1);
            yield return Element(
                "g", [("fill", curve.Colour)], Stroke(curve, $"M{Right + 12} {y}h19"), Text(Right + 37, y, "start", curve.Name));
        }
    }

    private static double X(int words) => Math.Round(Left + ((Right - Left) * Math.Log10(words) / Math.Log10(MostWords)), 1);

    private double Y(double speed) =>
        Math.Round(Bottom - ((Bottom - Top) * (Math.Log10(speed) - lowestPower) / (highestPower - lowestPower)), 1);

    private static XElement Stroke(Curve curve, string path) => Element(
        "path",
        [("d", path), ("fill", "none"), ("stroke", curve.Colour), ("stroke-width", 2), ("stroke-dasharray", curve.Dashes)]);

    private static XElement Text(double x, double y, string anchor, string text) =>
        Element("text", [("x", x), ("y", y), ("dy", "0.35em"), ("text-anchor", anchor)], text);

    private static XElement Element(string name, (string Name, object Value)[] attributes, params object[] content) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)), content);

    private sealed record Curve(string Name, string Colour, string Dashes, (int Words, double Speed)[] Points);
}

using System.Text;
using System.Text.Json;
using Bodkin.Cli.Comparing;
using Bodkin.Cli.Platform;
using Bodkin.Hashing.Passages;
using Bodkin.Hashing.Words;

namespace Bodkin.Cli.Reports.Overlap;

/// <summary>
/// Writes the data of the overlap page: the highest pairs, and as many of their texts as a browser takes with ease.
/// </summary>
internal sealed class OverlapPage(Comparison comparison)
{
    private const int MostPairs = 1000;
    private const int MostInHeatMap = 16;
    private const int MostTextBytes = 32 << 20;
    private const int MostPassages = 200_000;

    // The page numbers documents in the order in which the ranked pairs bring them up.
    private readonly OrderedDictionary<int, Utf16Offsets?> _documents = [];
    private long _textBytes;
    private int _passages;

    public void Write(Stream output) => ReportPage.Write(output, "Overlap", "bodkin overlap: shared passages", WriteData);

    /// <summary>A file name can hold bytes that are not UTF-8.</summary>
    private static string Readable(string text) => Encoding.UTF8.GetString(OsText.GetBytes(text));

    private void WriteData(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteNumber("compared", comparison.Compared);
        json.WriteNumber("minWords", comparison.Options.MinWords);
        json.WriteNumber("pairCount", comparison.Overlaps.Pairs.Length);
        json.WriteNumber("mostInHeatMap", MostInHeatMap);
        json.WriteStartArray("notes");
        foreach (string note in comparison.Notes)
        {
            json.WriteStringValue(Readable(note));
        }

        json.WriteEndArray();
        json.WriteStartArray("pairs");
        foreach (var (rank, pair) in comparison.Overlaps.Pairs.Index())
        {
            // An empty cell of the heat map must mean that nothing is shared.
            if (rank < MostPairs || (IsInHeatMap(pair.A) && IsInHeatMap(pair.B)))
            {
                WritePair(json, rank, pair);
            }
        }

        json.WriteEndArray();
        json.WriteStartArray("documents");
        foreach (var (document, offsets) in _documents)
        {
            WriteDocument(json, document, offsets);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private bool IsInHeatMap(int document) => _documents.IndexOf(document) is >= 0 and < MostInHeatMap;

    private void WritePair(Utf8JsonWriter json, int rank, DocumentPair pair)
    {
        _documents.TryAdd(pair.A, null);
        _documents.TryAdd(pair.B, null);
        json.WriteStartObject();
        json.WriteNumber("rank", rank + 1);
        json.WriteNumber("a", _documents.IndexOf(pair.A));
        json.WriteNumber("b", _documents.IndexOf(pair.B));
        json.WriteNumber("shareOfA", pair.ShareOfA);
        json.WriteNumber("shareOfB", pair.ShareOfB);
        json.WriteNumber("passageCount", pair.Passages.Count);
        if (TryMakeRoom(pair))
        {
            json.WriteStartArray("passages");
            foreach (var (inA, inB, words) in pair.Passages)
            {
                json.WriteStartObject();
                json.WriteNumber("words", words);
                json.WritePropertyName("a");
                WritePlace(json, pair.A, new Stretch(inA, inA + words));
                json.WritePropertyName("b");
                WritePlace(json, pair.B, new Stretch(inB, inB + words));
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    private bool TryMakeRoom(DocumentPair pair)
    {
        int[] missing = Array.FindAll([pair.A, pair.B], document => _documents[document] is null);
        long textBytes = _textBytes + missing.Sum(document => (long)comparison.Texts[document].Utf8.Length);
        if (textBytes > MostTextBytes || _passages + pair.Passages.Count > MostPassages)
        {
            return false;
        }

        (_textBytes, _passages) = (textBytes, _passages + pair.Passages.Count);
        Array.ForEach(missing, document => _documents[document] = new Utf16Offsets(comparison.Texts[document]));
        return true;
    }

    /// <summary>The start and end in the page's text, and the number of the line, paragraph or page.</summary>
    private void WritePlace(Utf8JsonWriter json, int document, Stretch words)
    {
        var bytes = comparison.BytesOf(document, words.Start, words.Length);
        var offsets = _documents[document]!;
        json.WriteStartArray();
        json.WriteNumberValue(offsets.At(bytes.Start));
        json.WriteNumberValue(offsets.At(bytes.End));
        json.WriteNumberValue(comparison.Texts[document].PartAt(bytes.Start));
        json.WriteEndArray();
    }

    private void WriteDocument(Utf8JsonWriter json, int document, Utf16Offsets? offsets)
    {
        var text = comparison.Texts[document];
        json.WriteStartObject();
        json.WriteString("name", Readable(text.Name));
        json.WriteString("part", text.PartName);
        if (offsets is not null)
        {
            json.WriteString("text", Encoding.UTF8.GetString(text.Utf8));
            json.WriteStartArray("given");
            Array.ForEach(comparison.Overlaps.Documents[document].Given, given => WritePlace(json, document, given));
            json.WriteEndArray();
        }

        json.WriteEndObject();
        json.Flush();
    }
}

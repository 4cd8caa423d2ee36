using System.Text;
using Bodkin.Cli.Input.Documents;
using Bodkin.Hashing.Passages;
using Bodkin.Hashing.Words;

namespace Bodkin.Cli.Comparing;

/// <summary>What was found, with the texts that it points into.</summary>
/// <param name="Texts">By the numbers that <paramref name="Overlaps"/> uses.</param>
/// <param name="Overlaps">The pairs and their passages.</param>
/// <param name="Options">What counted as a passage.</param>
/// <param name="Compared">How many of the texts are not templates.</param>
/// <param name="Splitter">Finds the places of words.</param>
internal sealed record Comparison(
    List<DocumentText> Texts, Overlaps Overlaps, OverlapOptions Options, int Compared, WordSplitter Splitter)
{
    private readonly WordPlaces?[] _places = new WordPlaces?[Texts.Count];

    /// <summary>Where the rule for common text has left pairs out.</summary>
    public IEnumerable<string> Notes
    {
        get
        {
            if (Overlaps.MostCommon is var (document, word, holders))
            {
                yield return $"text that is in more than {Options.MaxDocuments} documents is too common to pair them, such as "
                    + $"\"{Quote(document, word, Options.MinWords)}\" in {holders}; --max-documents raises the limit";
            }

            foreach (var (first, size) in Overlaps.Crowds)
            {
                yield return $"{size} documents have the same words as {Texts[first].Name}, and are paired with that one only; "
                    + "--max-documents raises the limit";
            }
        }
    }

    public Stretch BytesOf(int document, int word, int count) =>
        (_places[document] ??= Splitter.FindPlaces(Texts[document].Utf8, Overlaps.Documents[document].Wording)).Of(word, count);

    public ReadOnlySpan<byte> TextOf(int document, Stretch bytes) => Texts[document].Utf8.Slice(bytes.Start, bytes.Length);

    /// <summary>Some words of a document, on one line.</summary>
    public string Quote(int document, int word, int count) => string.Join(
        ' ',
        Encoding.UTF8.GetString(TextOf(document, BytesOf(document, word, count)))
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}

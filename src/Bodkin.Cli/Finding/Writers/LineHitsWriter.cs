using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Reports;
using Bodkin.Cli.Input.Encodings;

namespace Bodkin.Cli.Finding.Writers;

/// <summary>Writes only the hits of the lines that it is given.</summary>
internal sealed class LineHitsWriter(FindSettings settings, TextEncoding encoding, IHitWriter writer) : ILineWriter
{
    private LineRole _role;

    public void StartLine(Place place, LineRole role) => _role = role;

    public void WritePart(ReadOnlySpan<byte> text, int from, int to, ReadOnlySpan<FoundHit> hits, Place place)
    {
        foreach (var hit in _role == LineRole.Selected != settings.Inverts ? hits : [])
        {
            place = place with { Offset = place.Offset + encoding.StoredLength(text[from..hit.Index]) };
            from = hit.Index;
            writer.Write(place, hit, text.Slice(hit.Index, hit.Length), _role);
        }
    }

    public void EndLine()
    {
    }
}

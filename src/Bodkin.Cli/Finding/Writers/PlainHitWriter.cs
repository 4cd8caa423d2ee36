using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Reports;
using Bodkin.Cli.Output;

namespace Bodkin.Cli.Finding.Writers;

/// <summary>Writes a hit a line, as text or in hex.</summary>
internal sealed class PlainHitWriter(FindSettings settings, OutputBuffer output, PrefixWriter prefix) : IHitWriter
{
    public void Write(Place place, in FoundHit hit, ReadOnlySpan<byte> text, LineRole role)
    {
        prefix.Write(place, role);
        using (new Styled(output, settings.IsColored, Styled.Hit))
        {
            if (settings.IsHex)
            {
                output.WriteHex(text);
            }
            else
            {
                output.WriteText(text);
            }
        }

        output.EndLine();
    }
}

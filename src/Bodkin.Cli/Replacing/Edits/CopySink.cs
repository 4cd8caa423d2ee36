using Bodkin.Cli.Output;
using Bodkin.Streaming;

namespace Bodkin.Cli.Replacing.Edits;

/// <summary>Writes the edited text.</summary>
internal sealed class CopySink(OutputBuffer output) : IEditSink<byte>
{
    public bool IsFull => false;

    public void Keep(ReadOnlySpan<byte> text) => output.Write(text);

    public void Replace(ReadOnlySpan<byte> text, ReadOnlySpan<byte> replacement) => output.Write(replacement);
}

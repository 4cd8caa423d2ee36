using Bodkin.Cli.Output;

namespace Bodkin.Cli.Finding.Writers;

/// <summary>Wraps a piece of output in one of grep's colours, byte for byte as grep does, or in nothing.</summary>
internal readonly ref struct Styled : IDisposable
{
    private readonly OutputBuffer? _output;

    public Styled(OutputBuffer output, bool isColored, ReadOnlySpan<byte> style)
    {
        _output = isColored ? output : null;
        _output?.Write(style);
    }

    public static ReadOnlySpan<byte> Hit => "\e[01;31m\e[K"u8;

    public static ReadOnlySpan<byte> Name => "\e[35m\e[K"u8;

    public static ReadOnlySpan<byte> Number => "\e[32m\e[K"u8;

    public static ReadOnlySpan<byte> Separator => "\e[36m\e[K"u8;

    public void Dispose() => _output?.Write("\e[m\e[K"u8);
}

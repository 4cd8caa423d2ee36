using System.Buffers;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Input;

/// <summary>A stream that reads another, which it owns, through a pooled buffer.</summary>
internal abstract class FilterStream(Stream source, int bufferLength) : ReadOnlyStream
{
    protected Stream Source => source;

    /// <summary>At least as long as was asked for, and empty once the stream is disposed.</summary>
    protected byte[] Buffer { get; private set; } = ArrayPool<byte>.Shared.Rent(bufferLength);

    protected sealed override void Dispose(bool disposing)
    {
        if (Buffer.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(Buffer);
            Buffer = [];
            source.Dispose();
        }

        base.Dispose(disposing);
    }
}

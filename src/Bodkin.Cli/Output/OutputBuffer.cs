using System.Buffers.Text;
using System.Runtime.CompilerServices;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Output;

/// <summary>Collects output into large writes. One thread uses it at a time.</summary>
internal sealed class OutputBuffer(IOutputTarget target, bool isTerminal)
{
    // The size of a pipe on Linux.
    private const int Capacity = 64 * 1024;

    // More than this is a write worth making by itself, without a copy.
    private const int LargeWrite = Capacity / 2;
    private const int LongestNumber = 20;

    private readonly byte[] _buffer = GC.AllocateUninitializedArray<byte>(Capacity);
    private int _length;

    public bool IsTerminal => isTerminal;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(byte value)
    {
        if (_length == Capacity)
        {
            Flush();
        }

        _buffer[_length++] = value;
    }

    /// <summary>Writes the bytes as they are. Text from files and arguments goes through <c>WriteText</c> instead.</summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > Math.Min(Capacity - _length, LargeWrite))
        {
            Flush();
            if (bytes.Length > LargeWrite)
            {
                target.Write(bytes);
                return;
            }
        }

        bytes.CopyTo(_buffer.AsSpan(_length));
        _length += bytes.Length;
    }

    /// <summary>
    /// Writes text that holds no line end: verbatim, but on a terminal with its control characters made harmless.
    /// </summary>
    public void WriteText(ReadOnlySpan<byte> text)
    {
        if (isTerminal)
        {
            TerminalText.Write(this, text);
        }
        else
        {
            Write(text);
        }
    }

    public void WriteText(string text) => WriteText(OsText.GetBytes(text));

    public void WriteNumber(long value)
    {
        if (Capacity - _length < LongestNumber)
        {
            Flush();
        }

        Utf8Formatter.TryFormat(value, _buffer.AsSpan(_length), out int written);
        _length += written;
    }

    /// <summary>Two upper-case digits a byte.</summary>
    public void WriteHex(ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            Write("0123456789ABCDEF"u8[value >> 4]);
            Write("0123456789ABCDEF"u8[value & 15]);
        }
    }

    public void EndLine() => Write((byte)'\n');

    public void Flush()
    {
        // Emptied first, so that bytes which could not be written are not tried again.
        int length = _length;
        _length = 0;
        if (length > 0)
        {
            target.Write(_buffer.AsSpan(0, length));
        }
    }
}

using System.Buffers;
using System.Text;

namespace Bodkin.Cli.Input.Encodings;

/// <summary>Passes on pieces of UTF-8 so that none ends inside a character.</summary>
internal sealed class CharacterJoiner(Action<ReadOnlySpan<byte>> take)
{
    private readonly byte[] _cut = new byte[4];
    private int _cutLength;

    public void Add(ReadOnlySpan<byte> piece)
    {
        while (_cutLength > 0 && !piece.IsEmpty)
        {
            bool continues = (piece[0] & 0xC0) == 0x80;
            if (continues)
            {
                _cut[_cutLength++] = piece[0];
                piece = piece[1..];
            }

            if (!continues || Rune.DecodeFromUtf8(_cut.AsSpan(0, _cutLength), out _, out _) != OperationStatus.NeedMoreData)
            {
                Flush();
            }
        }

        if (!piece.IsEmpty)
        {
            _cutLength = Rune.DecodeLastFromUtf8(piece, out _, out int size) == OperationStatus.NeedMoreData ? size : 0;
            piece[^_cutLength..].CopyTo(_cut);
            take(piece[..^_cutLength]);
        }
    }

    /// <summary>Passes on what is held, whole or not.</summary>
    public void Flush()
    {
        take(_cut.AsSpan(0, _cutLength));
        _cutLength = 0;
    }
}

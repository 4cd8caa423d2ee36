namespace Bodkin.Sequences;

/// <summary>Takes a part of a record, piece by piece.</summary>
internal interface IByteSink
{
    /// <summary>False if the record has grown too large.</summary>
    bool TryAppend(ReadOnlySpan<byte> bytes);
}

namespace Bodkin.Hashing.Words;

/// <summary>Gives room for so many integers, which need not be cleared and is never given back. Any thread may call it.</summary>
internal delegate ArraySegment<int> Allocator(int length);

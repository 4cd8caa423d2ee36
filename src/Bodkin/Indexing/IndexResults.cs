namespace Bodkin.Indexing;

/// <summary>A document of a <see cref="StoredIndex"/>.</summary>
/// <param name="Name">The name that it was added under.</param>
/// <param name="Length">The length of its text in bytes.</param>
public readonly record struct IndexDocument(string Name, long Length);

/// <summary>An occurrence of a pattern in a <see cref="StoredIndex"/>.</summary>
/// <param name="Pattern">The pattern's index, from 0 in the order given.</param>
/// <param name="Document">An index into <see cref="StoredIndex.Documents"/>.</param>
/// <param name="Offset">Where it starts, in bytes of the document's text.</param>
/// <param name="Length">Its length in bytes.</param>
public readonly record struct IndexHit(int Pattern, int Document, long Offset, int Length);

/// <summary>A place in a <see cref="StoredIndex"/>.</summary>
/// <param name="Document">An index into <see cref="StoredIndex.Documents"/>.</param>
/// <param name="Offset">In bytes of the document's text.</param>
public readonly record struct IndexPlace(int Document, long Offset);

/// <summary>A passage that occurs more than once in a <see cref="StoredIndex"/>.</summary>
/// <param name="Length">Its length in bytes.</param>
/// <param name="Places">Where it starts, by document and offset.</param>
public readonly record struct IndexRepeat(long Length, IReadOnlyList<IndexPlace> Places);

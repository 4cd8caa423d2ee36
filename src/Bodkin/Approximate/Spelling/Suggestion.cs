namespace Bodkin.Approximate;

/// <summary>A dictionary word that is near the word asked about.</summary>
/// <param name="Word">The dictionary's word, with the capitals of the word asked about.</param>
/// <param name="Distance">The number of edits between the two. Case is no edit.</param>
public readonly record struct Suggestion(string Word, int Distance);

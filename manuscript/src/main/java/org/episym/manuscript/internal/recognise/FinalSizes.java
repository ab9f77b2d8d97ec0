package org.episym.manuscript.internal.recognise;

final class FinalSizes implements Recogniser {}

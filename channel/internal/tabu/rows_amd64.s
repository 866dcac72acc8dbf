//go:build !purego

#include "go_asm.h"
#include "textflag.h"

DATA firstChannels<>+0(SB)/8, $0x0000000100000000
DATA firstChannels<>+8(SB)/8, $0x0000000300000002
DATA firstChannels<>+16(SB)/8, $0x0000000500000004
DATA firstChannels<>+24(SB)/8, $0x0000000700000006
GLOBL firstChannels<>(SB), RODATA|NOPTR, $32

#define SPREAD(r, x, y) VMOVD r, x; VPBROADCASTD x, y

// func addTents(costs, shapes []int32, arcs []arc, sign int32)
TEXT ·addTents(SB), NOSPLIT, $0-76
	CMPB ·hasAVX2(SB), $0
	JNE  vectors
	JMP  ·addTentsPortable(SB)

vectors:
	MOVQ  costs_base+0(FP), DI
	MOVQ  shapes_base+24(FP), SI
	MOVQ  arcs_base+48(FP), BX
	MOVQ  arcs_len+56(FP), CX
	MOVL  sign+72(FP), AX
	SPREAD(AX, X2, Y2)
	TESTQ CX, CX
	JEQ   done

nextArc:
	MOVL         arc_cell(BX), R8
	MOVL         arc_shape(BX), R9
	MOVL         arc_width(BX), DX
	VPBROADCASTD arc_weight(BX), Y0
	VPSIGND      Y2, Y0, Y0

nextVector:
	VPMULLD (SI)(R9*4), Y0, Y1
	VPADDD  (DI)(R8*4), Y1, Y1
	VMOVDQU Y1, (DI)(R8*4)
	ADDQ    $8, R8
	ADDQ    $8, R9
	SUBL    $8, DX
	JGT     nextVector
	ADDQ    $arc__size, BX
	DECQ    CX
	JNE     nextArc

done:
	VZEROUPPER
	RET

// func leastBut(row []int32, x, y int32) int32
// Costs are not negative, so a channel is left out by setting all its bits and comparing without sign.
TEXT ·leastBut(SB), NOSPLIT, $0-36
	CMPB ·hasAVX2(SB), $0
	JNE  vectors
	JMP  ·leastButPortable(SB)

vectors:
	MOVQ    row_base+0(FP), SI
	MOVQ    row_len+8(FP), CX
	MOVL    x+24(FP), AX
	SPREAD(AX, X1, Y1)
	MOVL    y+28(FP), AX
	SPREAD(AX, X2, Y2)
	LEAL    -1(CX), AX
	SPREAD(AX, X3, Y3)                // the last channel
	MOVL    $8, AX
	SPREAD(AX, X4, Y4)
	MOVL    $0x7fffffff, AX
	SPREAD(AX, X0, Y0)                // the least so far
	VMOVDQU firstChannels<>(SB), Y5

nextVector:
	VPCMPEQD Y1, Y5, Y6
	VPCMPEQD Y2, Y5, Y7
	VPCMPGTD Y3, Y5, Y8
	VPOR     Y6, Y7, Y6
	VPOR     (SI), Y8, Y8
	VPOR     Y6, Y8, Y6
	VPMINUD  Y6, Y0, Y0
	VPADDD   Y4, Y5, Y5
	ADDQ     $32, SI
	SUBQ     $8, CX
	JGT      nextVector

	VEXTRACTI128 $1, Y0, X1
	VPMINUD      X1, X0, X0
	VPSHUFD      $0x4e, X0, X1
	VPMINUD      X1, X0, X0
	VPSHUFD      $0xb1, X0, X1
	VPMINUD      X1, X0, X0
	VMOVD        X0, AX
	MOVL         AX, ret+32(FP)
	VZEROUPPER
	RET

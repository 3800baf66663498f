.IFDEF MMSVAX
CFLAGS = /DEFINE=ON_A_VAX
.ELSE
CFLAGS = /DEFINE=FROM_MMS
.ENDIF

tool.exe : tool.obj
	link tool
	basic extra

tool.obj : tool.c

clean :
	never_needed
